// The package's index loads every built-in validator and a phone-number database, which would slow the start
// of each command and solver thread. These two modules are its engine alone.
declare module 'class-validator/cjs/register-decorator.js' {
  export { registerDecorator } from 'class-validator';
}

declare module 'class-validator/cjs/validation/Validator.js' {
  export { Validator } from 'class-validator';
}

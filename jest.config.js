// Tests run against the build, so that worker threads and child processes load what ships.
export default {
  testEnvironment: 'node',
  testMatch: ['<rootDir>/test/**/*.test.js'],
  transform: {},
  testTimeout: 120_000,
};

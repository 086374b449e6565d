import type { ReactNode } from 'react';
import { rememberKey } from './api/key.js';
import { Heading } from './shared/heading.js';
import { Notice } from './shared/states.js';

export function KeyScreen({ refused }: { refused: boolean }): ReactNode {
  return (
    <form className="card narrow stack" action={(form) => rememberKey(String(form.get('key')).trim())}>
      <Heading title="Enter your key">
        This service needs a key, which you get from whoever runs it. You will see the plans made with that
        key.
      </Heading>
      {refused && <Notice tone="bad" title="That key was not accepted" />}
      <label className="field">
        Key
        <input
          name="key"
          type="password"
          required
          autoFocus
          pattern="[ -~]+"
          title="Latin letters, digits and signs"
        />
        <small>It is kept until you close this tab.</small>
      </label>
      <button className="primary">Continue</button>
    </form>
  );
}

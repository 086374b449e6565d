import { checkDraft } from './check-draft.js';

// A thread of its own, so that checking the largest day never holds up a key.
addEventListener('message', ({ data }) => postMessage(checkDraft(data)));

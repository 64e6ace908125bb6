import { type Checked, invalid, valid } from '@tocsin/domain';
import { LIMITS } from './limits';

/** What `parseName` takes, for a schema's `.meta()`. */
export const NAME_BOUNDS = { minLength: 1, maxLength: LIMITS.nameCharacters };

/** Case is kept, and any sign is allowed: an id may be an email address or a phone number. */
function parseName(text: string): Checked<string> {
  const tooLong = `must be at most ${LIMITS.nameCharacters} characters`;
  if (text.length > 16 * LIMITS.nameCharacters) return invalid(tooLong);

  const name = text.trim().normalize('NFC');
  if (name === '') return invalid('must not be empty');
  if (/[\p{Cc}\p{Cs}]/u.test(name)) return invalid('must not hold a line break or a control character');
  const fits = name.length <= LIMITS.nameCharacters || Array.from(name).length <= LIMITS.nameCharacters;
  return fits ? valid(name) : invalid(tooLong);
}

export { parseName as parseCategory, parseName as parseSubscriberId, parseName as parseTopicName };

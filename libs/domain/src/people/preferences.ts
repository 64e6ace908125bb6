// What a reader can choose on the page that an email links to: "Unsubscribing" in docs/subscribers.md.
import { type OptOut, isSameOptOut, withOptOuts } from './subscriber';

/** Any choice but `resubscribe` and `all` is to get no more of this category. */
export function afterChoice(
  optOut: readonly OptOut[],
  choice: string | null,
  { channel, category }: Required<OptOut>,
): OptOut[] {
  if (choice === 'resubscribe') {
    return optOut.filter((each) => !isSameOptOut(each, { channel }) && !isSameOptOut(each, { channel, category }));
  }
  return withOptOuts(optOut, [choice === 'all' ? { channel } : { channel, category }]);
}

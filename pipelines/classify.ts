import type { Transform } from 'node:stream';
import { ErrorCounts } from '../lib/evaluate/error-counts.js';
import { displayName, ENGLISH_CLASSES } from '../lib/evaluate/repair/english.js';
import { formatCounts, formatErrorTable, formatExample } from '../lib/report/errors.js';
import { classifier } from '../lib/stages/evaluation.js';
import { recordStage } from '../lib/stages/stage.js';
import { writer } from '../lib/stages/writer.js';
import { UsageError } from '../lib/syntax/errors.js';
import { choice, suggestion, text } from './cli/options.js';
import { pipeline, type Context } from './cli/pipeline.js';
import { asJson, gold, goldFrom, summary } from './shared.js';

const REPORTS = { table: formatErrorTable, counts: formatCounts, json: asJson };

/** The classes that a user means by a name, or by the start of one, in any case and punctuation. */
function classesNamed(given: string): string[] {
  const plain = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, '');
  const named = ENGLISH_CLASSES.filter(
    (name) => plain(given) !== '' && [name, displayName(name)].some((own) => plain(own).startsWith(plain(given))),
  );
  const names = [...new Set((named.length > 0 ? named : ENGLISH_CLASSES).map(displayName))];
  if (names.length === 1) return named;
  throw new UsageError(`--show takes one of ${names.join(', ')}, not "${given}"${suggestion(given, names)}`);
}

function examples(classes: string[], { terminal }: Context): Transform {
  return recordStage((sentence) => {
    const repairs = sentence.repairs?.filter((repair) => classes.includes(repair.class));
    return repairs?.map((repair) => formatExample(sentence, repair, terminal.colour)).join('');
  });
}

function totals(to: keyof typeof REPORTS, context: Context): Transform {
  const counts = new ErrorCounts(to === 'table' ? displayName : undefined);
  return summary(counts, () => REPORTS[to](counts.summary()), context);
}

export default pipeline({
  description: `Finds the repairs that turn each parsed tree into its gold tree, and counts them by class of error. One
repair, such as moving a prepositional phrase, may put several brackets right.`,
  examples: [
    'cat gold.mrg | treepipe parse | treepipe classify',
    `treepipe classify --gold gold.mrg other.mrg --show 'PP Attachment'`,
  ],
  options: {
    gold,
    to: choice(
      'FORMAT',
      ['table', 'counts', 'json', 'jsonl'],
      "the totals, as a table by default, or each sentence's repairs",
    ),
    show: text('CLASS', 'print each error of this class, with extra brackets as [-X …] and missing ones as [+X …]'),
  },
  proseAs: 'ptb',
  stages({ gold: file, to, show }, context) {
    if (show !== undefined && to !== undefined) throw new UsageError('--show prints examples, and cannot go with --to');
    const output =
      show !== undefined
        ? examples(classesNamed(show), context)
        : to === 'jsonl'
          ? writer()
          : totals(to ?? 'table', context);
    return [goldFrom(file, context), classifier(), output];
  },
});

import { RULES } from '../lib/decode/closing.js';
import { OUTPUT_FORMATS, type OutputFormat } from '../lib/formats/index.js';
import { parser } from '../lib/stages/parser.js';
import { tokenizer } from '../lib/stages/tokenizer.js';
import { choosingWriter } from '../lib/stages/writer.js';
import type { Sentence } from '../lib/syntax/sentence.js';
import { choice, flag, text } from './cli/options.js';
import { pipeline, type Context } from './cli/pipeline.js';
import { joint, model, split, style } from './shared.js';

/** Records, where the input holds trees or may: only they can carry the gold. */
function defaultFormat({ inputs: { format, holdsRecords } }: Context, first?: Sentence): OutputFormat {
  return format === 'ptb' || first?.gold || (first?.error && holdsRecords) ? 'jsonl' : 'ptb';
}

export default pipeline({
  description: `Writes a Penn Treebank tree for each sentence, a line each. Given trees, it parses their words, keeps them as
the gold and writes JSON Lines, which eval and classify read. Given tags stay.`,
  examples: [
    `echo 'Bees hum.' | treepipe parse --to pretty`,
    'treepipe parse --split story.txt',
    'cat gold.mrg | treepipe parse | treepipe classify',
  ],
  options: {
    to: choice('FORMAT', OUTPUT_FORMATS, 'the output format'),
    split,
    traces: flag('add null elements, co-indexation and function tags, as "treepipe trace" does'),
    joint,
    style,
    functionTags: flag('add function tags, such as -SBJ and -TMP'),
    cells: text('RULE[:N]', `which chart cells to close, global by default: ${Object.keys(RULES).join(', ')}`),
    model,
  },
  stages: (options, context) => [
    tokenizer(options),
    parser(options),
    choosingWriter((first) => options.to ?? defaultFormat(context, first), context.terminal),
  ],
});

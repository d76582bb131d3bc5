import { OUTPUT_FORMATS } from '../lib/formats/index.js';
import { tracer } from '../lib/stages/parser.js';
import { choosingWriter } from '../lib/stages/writer.js';
import { choice } from './cli/options.js';
import { pipeline } from './cli/pipeline.js';
import { joint, model, style } from './shared.js';

export default pipeline({
  description: `Adds null elements, co-indexation and function tags to trees, in place of any that they have, and keeps
their brackets. Trees in give trees out, and records give records.`,
  examples: [
    'treepipe trace other.mrg --to pretty',
    'treepipe trace gold.mrg | treepipe eval --traces --gold gold.mrg',
  ],
  options: { to: choice('FORMAT', OUTPUT_FORMATS, 'the output format'), joint, style, model },
  proseAs: 'ptb',
  stages: (options, { inputs, terminal }) => [
    tracer(options),
    choosingWriter(() => options.to ?? (inputs.holdsRecords ? 'jsonl' : 'ptb'), terminal),
  ],
});

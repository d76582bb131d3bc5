import { tokenizer } from '../lib/stages/tokenizer.js';
import { writer } from '../lib/stages/writer.js';
import { choice } from './cli/options.js';
import { pipeline } from './cli/pipeline.js';
import { split, WORD_FORMATS } from './shared.js';

export default pipeline({
  description: 'Cuts text into Penn Treebank tokens. A token keeps its spelling, and has offsets into the text.',
  examples: [`echo "They can't go." | treepipe tokenize --to tokens`, 'treepipe tokenize --split --to text story.txt'],
  options: {
    to: choice(
      'FORMAT',
      WORD_FORMATS.filter((format) => format !== 'tagged'),
      'the output format, jsonl by default',
    ),
    split,
  },
  stages: (options) => [tokenizer(options), writer(options)],
});

import type { Transform } from 'node:stream';
import { GraphCoverage } from '../lib/evaluate/graph-coverage.js';
import { OUTPUT_FORMATS } from '../lib/formats/index.js';
import { formatCoverage } from '../lib/report/scores.js';
import { recordStage } from '../lib/stages/stage.js';
import { textTokenizer } from '../lib/stages/tokenizer.js';
import { writer } from '../lib/stages/writer.js';
import { toClassic } from '../lib/syntax/classic.js';
import { describeFault } from '../lib/syntax/errors.js';
import { choice, flag } from './cli/options.js';
import { pipeline } from './cli/pipeline.js';
import { split } from './shared.js';

function coverageReport(): Transform {
  const coverage = new GraphCoverage();
  return recordStage(
    ({ tree, source }) => {
      const cause = tree && coverage.add(tree);
      return cause && `${describeFault({ ...source, cause })}\n`;
    },
    () => formatCoverage(coverage),
  );
}

export default pipeline({
  description: 'Reads one format and writes another. Trees come out under TOP.',
  examples: [
    'treepipe convert --to pretty gold.mrg',
    'treepipe convert --to spines gold.mrg | treepipe convert --to ptb',
    'treepipe convert --coverage gold.mrg',
  ],
  options: {
    to: choice('FORMAT', OUTPUT_FORMATS, 'the output format, jsonl by default'),
    split,
    style: choice('NAME', ['classic'], 'change trees to the conventions of the Wall Street Journal treebank'),
    coverage: flag('list the trees that the graph parser cannot build, each with its reason, and count them'),
  },
  stages(options, { terminal }) {
    const restyle = options.style
      ? [recordStage((sentence) => (sentence.tree ? { ...sentence, tree: toClassic(sentence.tree) } : sentence))]
      : [];
    return [
      textTokenizer(options),
      ...restyle,
      options.coverage ? coverageReport() : writer({ to: options.to, ...terminal }),
    ];
  },
});

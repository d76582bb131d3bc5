import { Scorer } from '../lib/evaluate/scorer.js';
import { formatScores } from '../lib/report/scores.js';
import { goldChecker } from '../lib/stages/evaluation.js';
import { choice, choices, flag, repeated } from './cli/options.js';
import { pipeline } from './cli/pipeline.js';
import { asJson, gold, goldFrom, summary } from './shared.js';

export default pipeline({
  description: `Scores trees, tags and chunks against the gold. Wrappers, null elements, function tags and punctuation do not
count, and the gold tags say what is punctuation.`,
  examples: ['treepipe parse gold.mrg | treepipe eval --by label', 'treepipe eval --gold gold.mrg other.mrg --to json'],
  options: {
    gold,
    to: choice('FORMAT', ['table', 'json'], 'the output format, table by default'),
    by: choices('WHAT', ['length', 'label'], 'add a table of scores by'),
    traces: flag('also score null elements, their antecedents, and function tags'),
    ignore: repeated('LABELS', 'leave out brackets with these labels, such as NML,NX,NAC'),
  },
  proseAs: 'ptb',
  stages(options, context) {
    const scorer = new Scorer({ ...options, ignore: options.ignore.flatMap((labels) => labels.split(',')) });
    const format = options.to === 'json' ? asJson : formatScores;
    return [goldFrom(options.gold, context), goldChecker(), summary(scorer, () => format(scorer.scores()), context)];
  },
});

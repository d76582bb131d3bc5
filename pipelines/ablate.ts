import { pipeline } from './definition/job.js';

export default await pipeline({
  description: `Finds what a tagger's confusions cost a parser. It parses with the gold tags, and again with each pair of tags
confused as the tagger confuses it. The tagger is treepipe's own, unless the input is another's output with --gold.`,
  examples: [
    'treepipe ablate --grammar my.grammar gold.mrg',
    'treepipe tag --to tagged gold.mrg | treepipe ablate --grammar my.grammar --gold gold.mrg',
  ],
  options: ['grammar', 'gold', 'to', 'pairs', 'cells', 'language', 'model'],
  stages: ['tag', 'ablation'],
});

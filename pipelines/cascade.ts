import { pipeline, type JobCommand } from './definition/job.js';

const command = await pipeline({
  description: `Asks a dependency parser what else it gets right once one class of arcs is given. It parses the words of gold
CoNLL-U or CoNLL-X, then again for each class with that class's gold arcs enforced.`,
  examples: [
    'treepipe cascade gold.conllu',
    'treepipe cascade gold.conllu --model graph.model --model transition.model --to html > cascade.html',
  ],
  options: ['gold', 'to', 'model', 'ngrams', 'classes', 'punctuation'],
  stages: ['cascade'],
});

export default {
  ...command,
  // The gold is all that it reads, so --gold alone may name it.
  run: (values, files, given) =>
    files.length === 0 && given.gold
      ? command.run(values, given.gold.slice(-1), { ...given, gold: [] })
      : command.run(values, files, given),
} satisfies JobCommand as JobCommand;

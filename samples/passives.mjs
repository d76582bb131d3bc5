// A stage of your own. In a project that has treepipe, "npm install through2" gives you this import.
import { objectTransform } from 'through2';

/** A passive verb has the trace of its subject for an object. */
function passiveVerbs({ children = [] }) {
  const [verb, object] = children.filter(({ label }) => !/^(ADVP|RB|PRT)/.test(label));
  const isPassive = verb?.label === 'VBN' && /^\*(-\d+)?$/.test(object?.children?.[0].word);
  return [...(isPassive ? [verb.word] : []), ...children.flatMap(passiveVerbs)];
}

function keepPassives() {
  return objectTransform((sentence, _, done) => {
    const passives = sentence.tree ? passiveVerbs(sentence.tree) : [];
    // A sentence that came as a tree has tokens, and no text.
    const text = sentence.text ?? sentence.tokens?.map(({ word }) => word).join(' ');
    if (sentence.error) done(null, sentence);
    else done(null, passives.length > 0 ? { text, passives } : undefined);
  });
}

export default {
  description: 'Keeps the sentences that have a passive verb, and lists those verbs.',
  options: ['split'],
  stages: ['tokenize', { stage: 'parse', traces: true }, { stage: keepPassives, needs: ['tree'] }],
};

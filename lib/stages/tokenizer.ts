import type { Transform } from 'node:stream';
import { isBlank, type Sentence } from '../syntax/sentence.js';
import { withTokens, type TokenizerOptions } from '../text/with-tokens.js';
import { recordStage } from './stage.js';

/** Gives each record its tokens. */
export function tokenizer(options: TokenizerOptions = {}): Transform {
  return recordStage((sentence) => withTokens(sentence, options));
}

/** Makes a record's tree its gold, so that a new analysis can be judged against it. Blank lines between trees go. */
export function goldKeeper(): Transform {
  return recordStage((sentence): Sentence | undefined => {
    if (isBlank(sentence) && sentence.text === undefined && !sentence.tokens) return undefined;
    return sentence.tree
      ? { ...sentence, gold: sentence.gold ?? sentence.tree, tree: undefined, repairs: undefined }
      : sentence;
  });
}

/** Tokenises the records that are only text, and leaves trees as they are. */
export function textTokenizer(options: TokenizerOptions): Transform {
  return recordStage((sentence) =>
    sentence.text === undefined || sentence.tree ? sentence : withTokens(sentence, options),
  );
}

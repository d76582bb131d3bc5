// The formats, by name.
import { drawTree } from '../report/draw.js';
import { figureOf, svgDocument, type Figure } from '../report/svg.js';
import { forestOf, TEX_END, TEX_START } from '../report/tex.js';
import { InputError } from '../syntax/errors.js';
import { isBlank, type Sentence } from '../syntax/sentence.js';
import { failedParse, type Phrase } from '../syntax/tree.js';
import type { InputFormat } from './detect.js';
import type { Emit, LineReader, ReadOptions, RecordWriter, WriteOptions } from './format.js';
import { PtbReader, writeTree } from './ptb.js';
import { jsonlReader, jsonWriter, writeRecord } from './record.js';
import { spinesReader, writeSpines } from './spines.js';
import { textReader, writeText } from './text.js';
import { conll2000Reader, taggedReader, tokensReader, writeConll2000, writeTagged, writeTokens } from './words.js';

export type OutputFormat = InputFormat | 'pretty' | 'svg' | 'tex';

/** `json` has no lines to go by, so `stages/json.ts` reads it. */
export const LINE_READERS: Record<Exclude<InputFormat, 'json'>, (emit: Emit, options: ReadOptions) => LineReader> = {
  text: textReader,
  tokens: tokensReader,
  tagged: taggedReader,
  ptb: (emit, options) => new PtbReader(emit, options),
  jsonl: jsonlReader,
  conll2000: conll2000Reader,
  spines: spinesReader,
};

/** A bad record keeps its place as a failed parse. */
function treeToWrite({ tree, error }: Sentence): Phrase {
  if (error) return failedParse();
  if (!tree) throw new InputError('the sentence has no tree to write: run "treepipe parse" on it');
  return tree;
}

/** A writer that ends each record with a line break. */
function each(write: (sentence: Sentence, options: WriteOptions) => string): (options: WriteOptions) => RecordWriter {
  return (options) => ({ record: (sentence) => `${write(sentence, options)}\n` });
}

/** A picture states its size first, so it is written when the input ends. */
function svgWriter(): RecordWriter {
  const figures: Figure[] = [];
  return {
    record(sentence) {
      if (!isBlank(sentence)) figures.push(figureOf(treeToWrite(sentence)));
      return '';
    },
    end: () => svgDocument(figures),
  };
}

function texWriter(): RecordWriter {
  const unwritten = [TEX_START];
  return {
    record: (sentence) => (isBlank(sentence) ? '' : (unwritten.pop() ?? '') + forestOf(treeToWrite(sentence))),
    end: () => (unwritten.pop() ?? '') + TEX_END,
  };
}

export const WRITERS: Record<OutputFormat, (options: WriteOptions) => RecordWriter> = {
  text: each(writeText),
  tokens: each(writeTokens),
  tagged: each(writeTagged),
  ptb: each((sentence) => (isBlank(sentence) ? '' : writeTree(treeToWrite(sentence)))),
  pretty: each((sentence, options) => (isBlank(sentence) ? '' : `${drawTree(treeToWrite(sentence), options)}\n`)),
  jsonl: each(writeRecord),
  json: jsonWriter,
  conll2000: each(writeConll2000),
  spines: each((sentence) => (isBlank(sentence) ? '' : writeSpines(treeToWrite(sentence)))),
  svg: svgWriter,
  tex: texWriter,
};

export const INPUT_FORMATS = [...Object.keys(LINE_READERS), 'json'] as InputFormat[];
export const OUTPUT_FORMATS = Object.keys(WRITERS) as OutputFormat[];

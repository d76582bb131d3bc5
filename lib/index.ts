// The public interface. Every name here is a promise to keep it working, so add to it on purpose.
export { classify, evaluate, parse, tag, trace, type Words } from './calls.js';
export type { ClassifyOptions } from './evaluate/classify.js';
export type { ScoreOptions, Scores } from './evaluate/scorer.js';
export { readTree, writeTree } from './formats/ptb.js';
export type { ParseOptions, TagOptions, TraceOptions } from './parsers/job.js';
export { drawTree, type DrawOptions } from './report/draw.js';
export { converter, type ConverterOptions } from './stages/converter.js';
export { classifier } from './stages/evaluation.js';
export { parser, tagger, tracer, type PoolOptions } from './stages/parser.js';
export { reader, type ReaderOptions } from './stages/reader.js';
export { tokenizer } from './stages/tokenizer.js';
export { writer, type WriterOptions } from './stages/writer.js';
export type { Derivation } from './syntax/ccg/derivation.js';
export { InputError, UsageError } from './syntax/errors.js';
export type { Fault, Measures, Place, Probabilities, Repair, Sentence, Token, TraceError } from './syntax/sentence.js';
export type { Bracket, Leaf, Phrase, Tree } from './syntax/tree.js';
export { splitSentences } from './text/split.js';
export { tokenize } from './text/tokenize.js';

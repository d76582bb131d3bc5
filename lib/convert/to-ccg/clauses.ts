// Verb phrases and clauses: their arguments, their features, and the traces that they bind.
import { functor, targetOf, type Category } from '../../syntax/ccg/category.js';
import { headIndex } from '../../syntax/heads.js';
import { BE } from '../../syntax/words.js';
import {
  around,
  clause,
  gapFor,
  hasTag,
  headOf,
  markOf,
  NP,
  phrase,
  PP,
  PREDICATE,
  type Constituent,
  type Part,
} from './constituent.js';
import { coordinated, isAdverbial, withConjuncts, withLikesJoined } from './coordination.js';

const VERB_FORMS: Record<string, string | undefined> = { VB: 'b', VBG: 'ng', VBN: 'pss', TO: 'to', JJ: 'pss' };
const HAVE = /^(?:ha(?:ve|s|d|ving)|['’]?ve|['’]d)$/;
const CLAUSES = /^(?:S|SQ|SINV|SBARQ|FRAG)$/;

const isVerb = ({ label }: Constituent): boolean => /^(?:VB|MD$|TO$)/.test(label);
const labelsOf = (nodes: readonly Constituent[]): string[] =>
  nodes.map(({ label, silent }) => (silent ? 'EDITED' : label));

function featureOf({ category }: Constituent): string | undefined {
  return targetOf(category).feature;
}

/** The head by the usual rules, among the children that are pronounced. */
export function usualHead(label: string, children: readonly Constituent[]): number {
  const head = headIndex(label, labelsOf(children));
  return children[head].silent ? children.findIndex(({ silent }) => !silent) : head;
}

/** Whether a sister of a verb, a preposition or an adjective is its argument. */
export function isComplement(node: Constituent): boolean {
  if (node.silent && node.gaps.size === 0) return false;
  if (isAdverbial(node) || hasTag(node, /^ICH$/)) return false;
  return (
    hasTag(node, /^(?:PRD|PUT|DTV|SBJ)$/) ||
    (node.label === 'PP' && hasTag(node, /^CLR$/)) ||
    /^(?:NP|POSSESSOR|VP|ADJP|UCP|S|SQ|SINV|SBAR|SBARQ|FRAG|-NONE-)$/.test(node.label)
  );
}

/**
 * A clause without tense gives its subject and its predicate to the head above it, as two arguments. A clause whose
 * subject has been extracted gives the head a gap in its place.
 */
export function withClausesOpened(parts: readonly Part[]): Part[] {
  return parts.flatMap((part): Part[] => {
    const { node, role } = part;
    if (role !== 'argument' || node.silent) return [part];
    const isSmall = node.label === 'S' && featureOf(node) !== 'dcl' && node.parts.some((own) => own.role === 'head');
    const gap: Part[] = node.subjectGap ? [{ node: gapFor(node.subjectGap, NP), role }] : [];
    if (isSmall && node.parts.some((own) => own.role === 'argument'))
      return node.parts.map((own) => (own.role === 'head' ? { ...own, role } : own));
    return isSmall ? [...gap, part] : [part, ...gap];
  });
}

/** An auxiliary settles the form of the verb phrase after it, whatever that verb's tag says. */
function governed(verb: Constituent, part: Part): Part {
  if (part.role !== 'argument' || part.node.label !== 'VP') return part;
  const own = featureOf(part.node);
  const isParticiple = own === 'pss' || own === 'dcl';
  const isPerfect =
    isParticiple && (HAVE.test(verb.key) || (/^['’]s$/.test(verb.key) && !hasTag(part.node, /^PASSIVE$/)));
  const feature = isPerfect ? 'pt' : own !== 'dcl' ? own : BE.test(verb.key) || /^g[eo]t/.test(verb.key) ? 'pss' : 'b';
  return { ...part, as: clause(feature ?? 'b', true) };
}

function withVerb(children: readonly Constituent[], head: number): Part[] {
  const parts = around(children, head, (node, at) => at > head && isComplement(node));
  return withClausesOpened(parts.map((part) => governed(children[head], part)));
}

export function verbPhrase(given: readonly Constituent[]): Constituent {
  const isConjoined = !given.some(isVerb);
  const joined = isConjoined
    ? withConjuncts('VP', given, /^VP$/, true)
    : coordinated(given.find(isVerb)?.label ?? '', given.slice(0, verbsEnd(given)), isVerb, true).concat(
        given.slice(verbsEnd(given)),
      );
  const children = withLikesJoined(joined, (node) =>
    /^(?:PP|ADVP|SBAR|NP)$/.test(node.label) ? node.label : undefined,
  );
  const verb = children.findIndex(isVerb);
  if (verb < 0) {
    const head = usualHead('VP', children);
    const { label, category, headTag } = children[head];
    if (label === 'VP') return phrase('VP', around(children, head), category, { isFixed: true });
    // A verb that is tagged as something else, or else the remains of a gapped conjunct.
    const isWord = children[head].word !== undefined;
    return phrase(
      'VP',
      isWord ? withVerb(children, head) : around(children, head),
      isWord ? clause(VERB_FORMS[headTag] ?? 'dcl', true) : category,
      { isFixed: isWord },
    );
  }
  const isPassive = given.some(({ silent, label }) => silent?.kind === '*' && label === 'NP');
  const feature = isPassive && children[verb].label === 'VBD' ? 'pss' : (VERB_FORMS[children[verb].label] ?? 'dcl');
  return phrase('VP', withVerb(children, verb), clause(feature, true), {
    isFixed: true,
    tags: isPassive ? ['PASSIVE'] : [],
  });
}

/** Where the verbs at the start of a verb phrase end, with the conjunctions and adverbs among them. */
function verbsEnd(children: readonly Constituent[]): number {
  const end = children.findIndex(
    (node, at) => at > children.findIndex(isVerb) && node.word === undefined && !/^(?:ADVP|CONJP)$/.test(node.label),
  );
  return end < 0 ? children.length : end;
}

/** A fronted phrase is an argument of the verb right above its trace. Further from its trace, it is a topic. */
function withFronted(parts: Part[], head: Constituent): Part[] {
  const at = parts.findIndex(
    ({ node, role }) =>
      role !== 'head' && node.index !== undefined && head.gaps.has(node.index) && !hasTag(node, /^SBJ$/),
  );
  const position = parts.findIndex(({ role }) => role === 'head');
  if (at < 0 || at > position) return parts;
  const { node } = parts[at];
  const isDirect =
    head.parts.some((own) => own.node.silent?.index === node.index) && (node.label !== 'NP' || hasTag(node, /^PRD$/));
  return parts.with(
    at,
    isDirect
      ? { node, role: 'argument' }
      : { node, role: 'topic', as: head.gaps.get(node.index as string), binds: node.index },
  );
}

export function sentence(label: string, given: readonly Constituent[]): Constituent {
  const hasPredicate = given.some((node) => node.label === 'VP' || hasTag(node, /^PRD$/) || isVerb(node));
  const joined = hasPredicate ? withConjuncts('VP', given, /^VP$/, false) : withConjuncts(label, given, CLAUSES, true);
  const children = withLikesJoined(joined, (node) => (/^(?:PP|ADVP|SBAR)$/.test(node.label) ? node.label : undefined));
  const find = (test: (node: Constituent) => boolean): number =>
    children.findIndex((node) => !node.silent && test(node));

  const auxiliary = find(isVerb);
  if (auxiliary >= 0 && label !== 'S') {
    const subjectGap = children.find((node) => hasTag(node, /^SBJ$/))?.silent?.index;
    const isLacking = subjectGap !== undefined && children.findIndex((node) => hasTag(node, /^SBJ$/)) < auxiliary;
    return phrase(
      label,
      withVerb(children, auxiliary),
      isLacking ? clause('dcl', true) : clause(label === 'SQ' ? 'q' : 'inv'),
      { isFixed: true, subjectGap: isLacking ? subjectGap : undefined },
    );
  }
  const predicate = [
    find((node) => node.label === 'VP' && !hasTag(node, /^TPC$/)),
    find((node) => hasTag(node, /^PRD$/) && !hasTag(node, /^TPC$/)),
  ].find((at) => at >= 0);
  const head = predicate ?? usualHead(label, children);
  const tagged = children.findLastIndex((node) => hasTag(node, /^SBJ$/));
  const guessed =
    label === 'SINV'
      ? children.findIndex((node, at) => at > head && node.label === 'NP')
      : children.findLastIndex((node, at) => at < head && node.label === 'NP' && !isAdverbial(node));
  const subject = tagged >= 0 ? tagged : predicate === undefined ? -1 : guessed;
  const { silent } = children[subject] ?? { silent: { kind: '*' } };
  const parts = withFronted(
    around(children, head, (_, at) => at === subject && !silent),
    children[head],
  );
  if (predicate === undefined && (subject < 0 || silent))
    return phrase(label, parts, children[head].category, {
      isFixed: children[head].isFixed,
      subjectGap: children[head].subjectGap,
    });

  const feature = children[head].label === 'VP' ? (featureOf(children[head]) ?? 'dcl') : 'adj';
  const category = !silent
    ? clause(feature)
    : children[head].label === 'VP'
      ? clause(feature, true)
      : children[head].category;
  const clausal = parts.map((part) =>
    part.role === 'argument' && part.node === children[subject] && part.node.label === 'S' ? { ...part, as: NP } : part,
  );
  return phrase(label, clausal, category, {
    isFixed: true,
    subjectGap: silent?.kind === '*T*' ? silent.index : undefined,
  });
}

const COMPLEMENTISERS: Record<string, string | undefined> = { that: 'em', whether: 'qem', if: 'qem', for: 'for' };

function withGap(category: Category, gap: Category | undefined): Category {
  return gap ? functor(category, '/', gap) : category;
}

/** `SBAR` and `SBARQ`: a complementiser or wh-phrase takes the clause, with the gap that it binds. */
export function subordinate(label: string, tags: readonly string[], given: readonly Constituent[]): Constituent {
  const children = withConjuncts(label, withConjuncts(label, given, /^SBARQ?$/, true), /^(?:S|SQ|SINV)$/, false);
  const body = children.findLastIndex((node) => !node.silent && (CLAUSES.test(node.label) || node.label === 'VP'));
  const opens = (node: Constituent): boolean =>
    /^WH/.test(node.label) ||
    (label === 'SBAR' && node.word !== undefined && !markOf(node) && !/^(?:CC|UH)$/.test(node.label));
  const opener = children.findLastIndex((node, at) => at < body && opens(node));
  const index = children[opener]?.index;
  const gap = index === undefined ? undefined : children[body].gaps.get(index);
  const binding = (parts: Part[]): Part[] =>
    parts.map((part) => (gap && part.node === children[body] ? { ...part, binds: index } : part));

  if (opener < 0 || children[opener].silent) {
    const head = children.some((node) => !node.silent && node.label === label && !isAdverbial(node))
      ? children.findIndex((node) => !node.silent && node.label === label && !isAdverbial(node))
      : body >= 0
        ? body
        : usualHead(label, children);
    const { category, isFixed, subjectGap } = children[head];
    return phrase(label, binding(around(children, head)), withGap(category, gap), {
      isFixed,
      subjectGap: opener < 0 ? subjectGap : undefined,
    });
  }
  const { key, label: kind } = children[opener];
  const parts = binding(around(children, opener, (_, at) => at === body));
  const feature = label === 'SBARQ' ? 'wq' : /^WH/.test(kind) ? 'qem' : COMPLEMENTISERS[key];
  const category = tags.includes('NOM')
    ? NP
    : feature
      ? clause(feature === 'em' && featureOf(children[body]) === 'b' ? 'bem' : feature)
      : PP;
  return phrase(label, key === 'for' ? withClausesOpened(parts) : parts, category);
}

/** The head takes what follows it. An adjective or an adverb also takes a measure before it: `two years ago`. */
export function modifierPhrase(label: string, given: readonly Constituent[]): Constituent {
  const isPreposition = /PP$/.test(label);
  const own = withConjuncts(label, given, new RegExp(`^${label}$`), true);
  const children = withLikesJoined(own, (node) =>
    /^(?:JJ|VB[NG])/.test(node.label) ? 'JJ' : markOf(node) ? undefined : node.label,
  );
  const object = children.findIndex(
    (node, at) =>
      at > 0 &&
      node.word === undefined &&
      (isComplement(node) || /^(?:PP|WHNP|ADVP)$/.test(node.label)) &&
      children[at - 1].word !== undefined &&
      !markOf(children[at - 1]),
  );
  const preposition =
    isPreposition && object > 0 && !children.slice(0, object).some((node) => node.label === label) ? object - 1 : -1;
  const head = preposition >= 0 ? preposition : usualHead(label, children);
  const isWord = children[head].word !== undefined || !/P$/.test(children[head].label);
  const takes = (node: Constituent, at: number): boolean => {
    if (
      (!isWord &&
        (label !== 'ADJP' || at < head || /^(?:than|as)$/.test(node.key) || !/^(?:S|SBAR|PP)$/.test(node.label))) ||
      (node.silent && node.gaps.size === 0)
    )
      return false;
    if (at < head) return !isPreposition && node.label === 'NP' && !node.silent;
    return isPreposition
      ? (preposition >= 0 && at === object) || isComplement(node)
      : isComplement(node) ||
          (node.label === 'PP' && !isAdverbial(node) && !hasTag(node, /^ICH$/) && node.key !== 'than');
  };
  const parts = withClausesOpened(around(children, head, takes));
  // In "in which" the wh-word takes the preposition, which is left waiting for its object.
  if (label === 'WHPP' && parts.length === 2 && headOf({ parts }) === parts[0].node)
    return phrase(
      label,
      [
        { node: parts[0].node, role: 'argument', as: functor(functor(NP, '\\', NP), '/', NP) },
        { node: parts[1].node, role: 'head' },
      ],
      PP,
    );
  return phrase(label, parts, isPreposition ? PP : PREDICATE);
}

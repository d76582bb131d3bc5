// The second pass of the conversion to CCG, from the root downwards: binarisation, and a category for every child.
import {
  functor,
  isModifier,
  matches,
  targetOf,
  withoutFeatures,
  type Category,
  type Slash,
} from '../../syntax/ccg/category.js';
import { lexical, step, type Derivation } from '../../syntax/ccg/derivation.js';
import { CONJ, FRAGMENT, headOf, markOf, N, NP, type Constituent, type Part } from './constituent.js';
import { DETERMINER } from './nominals.js';

/** A constituent to be derived as `category`. With `gap`, that trace is missing from it: it comes out as `category/G`. */
export interface Task {
  node: Constituent;
  category: Category;
  gap?: string;
}

/** The tasks that a task needs done, and how to make its derivation from theirs. */
export interface Plan {
  tasks: Task[];
  build(parts: Derivation[]): Derivation;
}

/** Modifiers of modifiers double in length at each level. Beyond this, a phrase keeps its own category and changes type. */
const LONGEST_MODIFIER = 75;

function gapped(category: Category, { node, gap }: Pick<Task, 'node' | 'gap'>): Category {
  return gap === undefined ? category : functor(category, '/', node.gaps.get(gap) as Category);
}

function changed(task: Task, from: Category): Plan {
  return { tasks: [{ ...task, category: from }], build: ([inner]) => step(task.category, [inner]) };
}

function modifierOf(category: Category, slash: Slash): Category {
  const plain = withoutFeatures(category);
  return functor(plain, slash, plain);
}

/** `argument` as a functor over the functors that take it: `S/(S\NP)` for a subject. */
function raised(argument: Derivation, result: Category, slash: Slash): Derivation {
  const plain = withoutFeatures(result);
  return step(functor(plain, slash === '/' ? '\\' : '/', functor(plain, slash, withoutFeatures(argument.category))), [
    argument,
  ]);
}

/** A fronted phrase as a functor over the clause that lacks it: `S/(S/NP)`. */
function topicalised(topic: Derivation, result: Category): Derivation {
  const plain = withoutFeatures(result);
  return step(functor(plain, '/', functor(plain, '/', withoutFeatures(topic.category))), [topic]);
}

function coordinationPlan({ node, category, gap }: Task): Plan {
  const first = headOf(node);
  const categoryOf = ({ node: own, role }: Part): Category => {
    if (role !== 'conjunct') return markOf(own) ?? CONJ;
    return isModifier(category) ||
      category.text === 'N' ||
      matches(own.category, first.category) ||
      !matches(category, first.category)
      ? category
      : own.category;
  };
  return {
    tasks: node.parts.map((part) => ({
      node: part.node,
      category: categoryOf(part),
      gap: part.role === 'conjunct' ? gap : undefined,
    })),
    build(parts) {
      // A conjunction gives what follows it the category of the conjunct before it, even where the two are unlike.
      let partner = parts[0].category;
      const categories = parts.map(
        (own, at) => (partner = node.parts[at].role === 'conjunct' ? own.category : partner),
      );
      return parts.reduceRight((right, left, at) => {
        const isConjunct = node.parts[at].role === 'conjunct';
        return step(categories[at], [left, right], isConjunct ? 0 : 1, !isConjunct);
      });
    },
  };
}

/** One binary step: a sister joins the head, and gives `result` but for any gap. */
interface Link {
  part: Part;
  slash: Slash;
  result: Category;
  task: Task;
}

/** The head takes its right sisters, then its left ones. A clause takes its subject before its last adjuncts and marks. */
function sistersInOrder({ label, parts }: Constituent, head: number): { part: Part; slash: Slash }[] {
  const isClause = /^(?:S|SINV|SBAR|SBARQ|FRAG|TOP)$/.test(label);
  const early =
    1 +
    Math.max(
      head,
      parts.findLastIndex(
        ({ role, node }) => role === 'argument' || (role !== 'punctuation' && (!isClause || node.gaps.size > 0)),
      ),
    );
  const on = (slash: Slash, own: Part[]): { part: Part; slash: Slash }[] => own.map((part) => ({ part, slash }));
  return [
    ...on('/', parts.slice(head + 1, early)),
    ...on('\\', parts.slice(0, head).reverse()),
    ...on('/', parts.slice(early)),
  ];
}

function phrasePlan({ node, category, gap: given }: Task): Plan {
  const position = node.parts.findIndex(({ role }) => role === 'head');
  const head = node.parts[position];
  const binder = node.parts.find(
    ({ binds, role }) => binds !== undefined && (role === 'topic' || head.node.gaps.has(binds)),
  );
  const gap = given ?? binder?.binds;
  const carrier =
    gap === undefined ? undefined : node.parts.find((part, at) => at >= position && part.node.gaps.has(gap));
  const missing = carrier?.node.gaps.get(gap as string);
  const isUnbound = binder === head && given === undefined && category.slash;

  // The categories are worked out from the last step back to the head.
  const links: Link[] = [];
  let [result, modified] = isUnbound ? [category.result, category.result] : [category, category];
  for (const { part, slash } of sistersInOrder(node, position).reverse()) {
    const own = part === carrier ? gap : part.node.gaps.has(part.binds as string) ? part.binds : undefined;
    const isFiller = part === binder && given === undefined;
    const isArgument = part.role === 'argument' || (part === carrier && part.role === 'adjunct');
    if (part.node.silent && part !== carrier) continue;
    const wanted =
      isArgument || isFiller
        ? (part.as ??
          (part.node.category === DETERMINER
            ? NP
            : part.node.label === 'ADVP' && node.label === 'PP'
              ? NP
              : part.node.category))
        : part.role === 'punctuation'
          ? (markOf(part.node) as Category)
          : modifierOf(modified, slash === '/' ? '\\' : '/');
    const task = { node: part.node, category: wanted, gap: isArgument ? own : undefined };
    links.unshift({
      part: {
        ...part,
        role: isFiller ? 'topic' : isArgument ? 'argument' : part.role === 'topic' ? 'adjunct' : part.role,
      },
      slash,
      result,
      task,
    });
    if (!isArgument || isFiller) continue;
    result = functor(result, slash, part === carrier ? wanted : gapped(wanted, task));
    if (slash === '\\') modified = result;
  }
  const isDeterminer = result.text === 'NP/N';
  const spoken = links.filter(({ part }) => !part.node.silent);
  return {
    tasks: [
      { node: head.node, category: isDeterminer ? DETERMINER : result, gap: carrier === head ? gap : undefined },
      ...spoken.map(({ task }) => task),
    ],
    build([first, ...others]) {
      let lacks = carrier === head;
      let next = 0;
      return links.reduce((own, { part, slash, result: made }) => {
        const hadGap = lacks;
        lacks = part.role !== 'topic' && (lacks || part.node === carrier?.node);
        if (part.node.silent) return own;
        let sister = others[next++];
        if (part.role === 'topic' && slash === '\\') sister = topicalised(sister, made);
        else if (part.role === 'argument' && hadGap) sister = raised(sister, made, slash);
        const side = slash === '/' ? 0 : 1;
        return step(
          lacks ? functor(made, '/', missing as Category) : made,
          side === 0 ? [own, sister] : [sister, own],
          own.category === DETERMINER && part.role === 'argument' ? 1 : side,
        );
      }, first);
    },
  };
}

export function planOf(task: Task): Plan {
  const { node, category, gap } = task;
  if (node.word !== undefined) return { tasks: [], build: () => lexical(category, node.word as string, node.label) };
  const isOwn = matches(withoutFeatures(category), withoutFeatures(node.category));
  const followsNoun = category.text === 'NP\\NP' && /^(?:ADJP|RRC)$/.test(node.label);
  const isLong = isModifier(category) && category.text.length > LONGEST_MODIFIER;
  const mayChange = isModifier(category) || (category.text === 'NP' && targetOf(node.category).name === 'S');
  if (!isOwn && gap === undefined && mayChange && (node.isFixed || followsNoun || isLong))
    return changed(task, node.category);
  if (node.label === FRAGMENT && category.text === 'S[frg]' && gap === undefined) {
    const inner = headOf(node);
    if (inner.category.text !== category.text && inner.word === undefined)
      return changed({ ...task, node: inner }, inner.category);
  }
  if (node.isBare && matches(category, NP) && gap === undefined)
    return changed({ ...task, category: NP, node: headOf(node) }, N);
  return node.parts.some(({ role }) => role === 'conjunct') ? coordinationPlan(task) : phrasePlan(task);
}

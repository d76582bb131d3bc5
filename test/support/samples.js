// A small file of each format, to be read whole, damaged and saved in other ways.

export const CCGBANK = String.raw`ID=bees.1 PARSER=GOLD NUMPARSE=1
(<T S[dcl] 0 2> (<T S[dcl] 1 2> (<T NP 0 2> (<T NP 0 1> (<L N NNS NNS Bees N>) ) (<T NP[conj] 1 2> (<L conj CC CC and conj>) (<T NP 0 1> (<L N NNS NNS wasps N>) ) ) ) (<L S[dcl]\NP VBP NN hum S[dcl]\NP_7>) ) (<L . . . . .>) ) 
ID=bees.2 PARSER=GOLD NUMPARSE=1
(<T NP 0 1> (<T N 1 2> (<L N/N JJ JJ café N_1/N_1>) (<L N NN NN honey N>) ) ) 
`;

export const EASYCCG = String.raw`ID=1, log probability=-0.25
(<T NP ba 0 2> (<T NP lex 0 1> (<L N Bees bee NNS O I-NP N>) ) (<T NP\NP conj 1 2> (<L conj and and CC O O conj>) (<L NP I I PRP B-PER I-NP NP>) ) )
`;

export const BOXER = String.raw`% from a parser
:- op(601, xfx, (/)).

ccg(1,
 rp(s:dcl,
  ba(s:dcl,
   ba(np,
    t(np, 'O\'Hara', 'O\'Hara', 'NNP', 'I-NP', 'I-PER'),
    conj(np\np, np,
     t(conj, and, and, 'CC', 'O', 'O'),
     t(np, 'I', 'I', 'PRP', 'I-NP', 'O'))),
   t(s:dcl\ np, 'hum', 'hum', 'VBP', 'I-VP', 'O')),
  t(period, '.', '.', '.', 'O', 'O'))).

ccg(3,
 lx(np, n,
  t(n, 'café', 'café', 'NN', 'I-NP', 'O'))).
`;

export const PMB = String.raw`ccg(1,
 lp(np,
  t(,, ',', [from:0, to:1, pos:',']),
  t(np, 'it''s', [from:2, to:6, lemma:'it', verbnet:['Agent','Theme']]))).
`;

export const FACTS = String.raw`ccg(1,
 ba('S[dcl]',
  lex('N','NP',
   lf(1,1,'N')),
  lf(1,2,'S[dcl]\NP'))).

w(1, 1, 'Bees', 'bee', 'NNS', 'I-NP', 'O', 'N').
w(1, 2, 'hum', 'hum', 'VBP', 'I-VP', 'O', 'S[dcl]\NP').
`;

const rows = (text) => text.replace(/^[^#].*/gm, (line) => line.replace(/ +/g, '\t').replaceAll('~', ' '));

export const CONLLU = rows(`# newdoc id = hive
# sent_id = a-1
# text = I'm in San Remo _
1-2 I'm _ _ _ _ _ _ _ _
1 I I PRON PRP Case=Nom|Number=Sing 4 nsubj 4:nsubj _
2 'm be AUX VBP _ 4 cop 4:cop _
2.1 am be AUX VBP _ _ _ 4:cop CopyOf=2
3 in in ADP IN _ 4 case 4:case _
4 San~Remo San~Remo PROPN NNP _ 0 root 0:root SpaceAfter=No
5 _ _ SYM NFP _ 4 punct 4:punct _

# sent_id = a-2
1 café _ _ _ _ _ _ _ _

`);

export const CONLLX = rows(`1 Bees bee NN NNS _ 2 nsubj _ _
2 hum hum VB VBP _ 0 root _ _

1 café _ NN NN _ 0 root _ _

`);

export const SAMPLES = {
  ptb: '( (S (NP-SBJ-1 (NNS Bees))\n    (VP (VBD left) (NP (-NONE- *-1))))\n)\n\n( (NP (NN café)) )\n',
  tagged: 'Bees/NNS hum/VBP\ncafé/NN\n',
  conll2000: 'Bees NNS B-NP\nhum VBP B-VP\n\ncafé NN B-NP\n\n',
  conllu: CONLLU,
  conllx: CONLLX,
  spines: rows('1 Bees NNS NP 2 2 _ _\n2 hum VBP VP~S~TOP 0 0 _ _\n\n1 café NN NP~TOP 0 0 _ _\n\n'),
  auto: CCGBANK,
  prolog: BOXER,
  jsonl: '{"text": "Bees hum.", "id": 1}\n{"tree": "(NP (NN café))", "tokens": ["café"]}\n',
  json: '[{"text": "Bees hum."},\n {"tree": "(NP (NN café))"}]\n',
};

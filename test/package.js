// Installs the package as a user would. It needs the registry and takes minutes, so it has its own command.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import t from 'tap';
import { fromRoot } from './support/run.js';

t.setTimeout(540_000);
const shell = (line, cwd) => execFileSync('bash', ['-o', 'pipefail', '-c', line], { cwd, encoding: 'utf8' });

function emptyProject(t) {
  const folder = mkdtempSync(join(tmpdir(), 'treepipe-'));
  t.teardown(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
  return folder;
}

function installAndUse(t, folder, source) {
  shell(`npm install --no-audit --no-fund --prefer-offline '${source}'`, folder);
  t.match(
    shell('PATH=node_modules/.bin:$PATH; parse node_modules/treepipe/samples/gold.mrg | classify', folder),
    'Sentences: 16.',
  );
  const program = `import { parse, writeTree, type Phrase } from 'treepipe';
    const tree: Phrase = parse('The dog barked.');
    console.log(writeTree(tree));`;
  writeFileSync(join(folder, 'use.ts'), program);
  t.match(
    shell(`'${fromRoot('node_modules/.bin/tsc')}' --strict --module nodenext use.ts && node use.js`, folder),
    '(VP (VBD barked))',
  );
}

t.test('from npm pack', { timeout: 240_000 }, async (t) => {
  const folder = emptyProject(t);
  const [{ filename, size }] = JSON.parse(
    shell(`npm pack --json --ignore-scripts --pack-destination '${folder}' | sed -n '/^\\[/,$p'`, fromRoot('')),
  );
  t.ok(size < 30e6, `${size} bytes`);
  installAndUse(t, folder, `./${filename}`);

  const commands = ['parse --traces', 'depparse', 'ccgparse'];
  const outputsOn = (node) =>
    commands.map((command) =>
      shell(
        `'${node}' dist/cli/treepipe.js ${command} --split samples/story.txt 2>&1`,
        join(folder, 'node_modules/treepipe'),
      ),
    );
  shell('npm install --no-audit --no-fund node@latest', folder);
  t.same(
    outputsOn(join(folder, 'node_modules/.bin/node')),
    outputsOn(process.execPath),
    'the newest Node gives the same bytes',
  );
});

t.test('from a git URL', { timeout: 300_000 }, async (t) =>
  installAndUse(t, emptyProject(t), `git+file://${fromRoot('')}`),
);

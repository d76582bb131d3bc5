#!/usr/bin/env node
import { main } from '../pipelines/cli/main.js';

process.exitCode = await main(['classify', ...process.argv.slice(2)]);

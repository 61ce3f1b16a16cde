#!/usr/bin/env node
import { main } from '../dist/runtime-host/cli/main.js';

await main(process.argv.slice(2));

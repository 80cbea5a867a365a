#!/usr/bin/env node
import { runCommand, underSuitableNode } from './runtime.js';

await underSuitableNode(runCommand);

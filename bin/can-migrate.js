#!/usr/bin/env node
// This folder is CommonJS: the loader of ES modules takes time, and starts Node's file threads before we can size them.
require("../dist/start.cjs").load().runCommandLine();

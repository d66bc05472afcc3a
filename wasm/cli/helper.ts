/** The script of a worker that the command starts. */

import { parentPort } from "node:worker_threads";
import { serveHelper } from "../api/helper.ts";
import type { Port } from "../api/team.ts";

serveHelper(parentPort as unknown as Port);

/** The classic script: it defines <sojourn-calculator>. */

import "./element/calculator.ts";
import { addFont } from "./styles/font.ts";

setTimeout(addFont); // the script is a long enough task without it

export { chooseModel, takeFiles } from "../editors/intake.ts";

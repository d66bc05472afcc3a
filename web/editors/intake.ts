/** Takes in what the user drops, picks or pastes, and chooses. */

import type { Model, PresetName, Request } from "../../wasm/api/request.ts";
import { readText } from "../../wasm/input/index.ts";
import { type Data, dataFromFiles } from "../state/data.ts";
import { asRequest, isModel, parseJson } from "../state/documents.ts";
import { presetSettings } from "../state/examples.ts";
import { readsDna } from "../state/names.ts";
import { questionsFor } from "../state/questions.ts";
import type { Session } from "../state/session.ts";
import { type Settings, toSettings, withData, withModel } from "../state/settings.ts";
import { wasStopped } from "../worker/engine.ts";

import { type Family, withStarter } from "./starters.ts";

type Document = Model | Request;

const HEAD_BYTES = 200;

/** The model or request in a file, if it starts as JSON does. No format of data starts so. */
async function documentIn(file: File): Promise<Document | undefined> {
  const head = await file
    .slice(0, HEAD_BYTES)
    .text()
    .catch(() => {
      throw new Error(
        `${file.name}: This cannot be read. If it is a folder, drop the files in it.`,
      );
    });
  // The replacement characters and zeros are those of UTF-16.
  if (!/^[\s\uFFFD\0]*\{[\s\0]*"/.test(head)) return undefined;
  const value = parseJson(await readText(file), file.name);
  return isModel(value) ? value : asRequest(value, file.name);
}

function resolve(session: Session, model: Model | PresetName): Promise<Model> {
  return session.engine.performAtOnce({ type: "resolve", model });
}

/** The user's own data stay under another model. An example's stay only if it can read them. */
async function underModel(
  session: Session,
  before: Settings,
  model: Model | PresetName,
): Promise<Settings> {
  const resolved = await resolve(session, model);
  const sameAlphabet = readsDna(resolved) && readsDna(before.setup.model);
  const isOwn = before.data ? !before.data.bundled : before.awaited || before.setup.observations;
  const settings = {
    ...withModel(before, model),
    questions: questionsFor(resolved, before.questions),
  };
  if (isOwn || sameAlphabet) return settings;
  if (typeof model === "string") return presetSettings(model);
  const { emissions } = session.outcome?.model ?? {};
  const stays = emissions?.type === resolved.emissions?.type && emissions?.type !== "categorical";
  return stays ? settings : withData(settings, undefined);
}

function underRequest(before: Settings, request: Request): Settings {
  const settings = toSettings(request);
  if (request.observations !== undefined) return settings;
  const standsAlone = request.horizon !== undefined && !request.column && !request.region;
  if (standsAlone && (!before.data || before.data.bundled)) return settings;
  const { data, setup } = before;
  const sameAlphabet =
    request.model === setup.model || (readsDna(request.model) && readsDna(setup.model));
  const suits = data && (!data.bundled || sameAlphabet);
  return suits ? { ...settings, data } : { ...settings, awaited: "its data file" };
}

/** DNA that arrives while another example is open is a question about islands. */
function underData(before: Settings, data: Data): Settings {
  const { model } = before.setup;
  const isBorrowed = !before.awaited && (typeof model === "string" || before.example !== undefined);
  const forIslands = data.description?.kind === "sequence" && isBorrowed && !readsDna(model);
  const settings = withData(forIslands ? presetSettings("cpg-human") : before, data);
  const { column } = before.setup;
  const keepsColumn = column !== undefined && data.description?.columns.includes(String(column));
  return keepsColumn ? { ...settings, setup: { ...settings.setup, column } } : settings;
}

/** Applies the settings that `prepare` makes, unless it is refused or the user has moved on. */
async function change(session: Session, prepare: () => Promise<Settings>): Promise<void> {
  const turn = ++session.turn;
  try {
    const settings = await prepare();
    if (turn === session.turn) session.update(settings);
  } catch (error) {
    if (turn === session.turn && !wasStopped(error)) session.refuse(error);
  }
}

export function chooseModel(
  session: Session,
  model: PresetName,
  settings = session.settings,
): Promise<void> {
  return change(session, () => underModel(session, settings, model));
}

/** Data, a model or a request, or some of each. */
export function takeFiles(session: Session, files: File[]): Promise<void> {
  return change(session, async () => {
    const documents = await Promise.all(files.map(documentIn));
    const dataFiles = files.filter((_, i) => !documents[i]);
    const [document, second] = documents.filter((each) => each !== undefined);
    if (second) throw new Error("These files hold several models or requests. Give one at a time.");
    if (document ? !session.layout.allows("model") : !session.layout.allows("data")) {
      throw new Error(`The ${document ? "model is" : "data are"} fixed in this calculator.`);
    }
    const [file] = session.layout.allows("data") ? dataFiles : [];
    const description = file && (await session.engine.performAtOnce({ type: "describe", file }));
    const data = file && { ...dataFromFiles(dataFiles), description };
    const before = session.settings;
    if (!document) return data ? underData(before, data) : before;
    const withNewData = data ? withData(before, data) : before;
    if (isModel(document)) return underModel(session, withNewData, document);
    await resolve(session, document.model); // a bad one must not cost the work on screen
    return underRequest(withNewData, document);
  });
}

export function takeText(session: Session, text: string): Promise<void> {
  return takeFiles(session, [new File([text], "Pasted text")]);
}

export function startModel(session: Session, family: Family, data: Data): Promise<void> {
  return change(session, () => withStarter(session, family, data));
}

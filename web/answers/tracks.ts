/** The tracks along one record, from the whole of it down to single positions. */

import { html, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import type {
  Query,
  SampleResult,
  Span,
  TrackResult,
  ViterbiResult,
} from "../../wasm/api/index.ts";
import { formatNumber } from "../../wasm/report/numbers.ts";
import { range } from "../plots/format.ts";
import { binSpans } from "../plots/lanes.ts";
import { tracksFigure } from "../plots/tracks.ts";
import { Lookup, type Need } from "../state/lookup.ts";
import { namesOf } from "../state/names.ts";
import { extentOf, type Outcome, subjectName } from "../state/outcome.ts";
import { button, checkbox, fault, select, textBox } from "../widgets/controls.ts";
import "../widgets/figure.ts";
import { downloadStem } from "../widgets/download.ts";
import { define, Part } from "../widgets/part.ts";
import { plainMessage } from "../worker/messages.ts";
import { recordNote } from "./records.ts";
import { lanesOf } from "./track-lanes.ts";
import { positionAxis } from "./wording.ts";
import { fitted, Gestures, parseWindow, scaled, shifted } from "./zoom.ts";

const BINS = 500;
const SAMPLED_PATHS = 12;

@define("sojourn-tracks")
export class Tracks extends Part {
  @property({ attribute: false }) outcome!: Outcome;

  @state() private chosenName?: string;
  /** Of the sampled paths; none while they are not wanted. */
  @state() private seed?: number;
  @state() private misread?: string;

  /** The whole record, which also stands in while a closer view is on its way. */
  private readonly whole = new Lookup(this);
  private readonly close = new Lookup(this);
  private readonly viterbi = new Lookup(this);
  private readonly samples = new Lookup(this);
  private readonly gestures = new Gestures(this);

  private get record(): number {
    return this.session.record ?? 0;
  }

  private get extent(): Span {
    return extentOf(this.outcome, this.record);
  }

  get window(): Span {
    return fitted(this.session.window ?? this.extent, this.extent);
  }

  private get isZoomed(): boolean {
    return String(this.window) !== String(this.extent);
  }

  private get of(): string {
    const chosen = namesOf(this.outcome.model).find((name) => name === this.chosenName);
    return chosen ?? subjectName(this.outcome);
  }

  show(window: Span): void {
    this.misread = undefined;
    this.session.select(this.session.record, fitted(window, this.extent));
  }

  protected override willUpdate(): void {
    const { session, record, of, seed } = this;
    const [start, end] = this.window;
    const hasData = (this.outcome.records[record]?.length ?? 0) > 0;
    const need = (query: Query): Need => ({ queries: [query], record });
    const sample: Query = { type: "sample", of, count: SAMPLED_PATHS, seed, start, end };
    this.whole.ask(session, need({ type: "track", of, bins: BINS }));
    this.close.ask(
      session,
      this.isZoomed ? need({ type: "track", of, bins: BINS, start, end }) : undefined,
    );
    this.viterbi.ask(session, hasData ? need({ type: "viterbi", of }) : undefined);
    this.samples.ask(session, seed === undefined ? undefined : need(sample));
  }

  /** The closer view if it covers most of the window. */
  private track(): TrackResult | undefined {
    const [start, end] = this.window;
    const close = this.close.found?.results[0] as TrackResult | undefined;
    const overlap = close ? Math.min(end, close.end) - Math.max(start, close.start) : -1;
    return overlap > 0.6 * (end - start)
      ? close
      : (this.whole.found?.results[0] as TrackResult | undefined);
  }

  private figure(track: TrackResult): TemplateResult {
    const { outcome, record, of, window } = this;
    const viterbi = (this.viterbi.found?.results[0] as ViterbiResult | undefined)?.runs;
    const samples = (this.samples.found?.results[0] as SampleResult | undefined)?.runs;
    const make = (): unknown =>
      tracksFigure({
        axis: positionAxis(outcome),
        window,
        spans: binSpans([track.start, track.end], track.mean.length).filter(
          ([start, end]) => end >= window[0] && start <= window[1],
        ),
        forecastFrom: this.extent[0] + (outcome.records[record]?.length ?? 0),
        lanes: lanesOf({ outcome, record, of, track, viterbi, samples }),
      });
    const answers = outcome.settings.questions.map(({ id }) => outcome.answers.get(id));
    const binLength = (track.end - track.start + 1) / track.mean.length;
    const caption = `Drag across to zoom in.${
      binLength > 1
        ? ` Full blue is the mean of about ${formatNumber(Math.ceil(binLength))} positions, faint blue their highest.`
        : ""
    }`;
    return html`<sojourn-figure wide .stem=${downloadStem(this.session)} .caption=${caption}
      .figure=${guard([track, viterbi, samples, of, ...window, ...answers], make)}></sojourn-figure>`;
  }

  private navigation(): TemplateResult {
    const { window } = this;
    const go = (text: string): void => {
      const wanted = parseWindow(text);
      const [first, last] = this.extent;
      if (wanted && wanted[1] >= first && wanted[0] <= last) this.show(wanted);
      else
        this.misread = `Give a start and an end within ${range(this.extent)}, with a dash between them.`;
    };
    return html`<div class="row navigation">
      ${textBox("Positions in view", range(window), go)}
      ${button("‹", () => this.show(shifted(window, -0.5)), "icon", "Move left")}
      ${button("›", () => this.show(shifted(window, 0.5)), "icon", "Move right")}
      ${button("+", () => this.show(scaled(window, 1 / 3)), "icon", "Zoom in")}
      ${button("−", () => this.show(scaled(window, 3)), "icon", "Zoom out")}
      ${button("Whole", () => this.show(this.extent), "quiet")}
    </div>`;
  }

  private options(): TemplateResult {
    const choose = (name: string): void => {
      this.chosenName = name;
    };
    const setSeed = (seed: number | undefined): void => {
      this.seed = seed;
    };
    return html`<div class="adjust row">
      <label class="row">Tracks of ${select("Tracks of", namesOf(this.outcome.model), this.of, choose)}</label>
      ${checkbox("Sampled paths", this.seed !== undefined, (on) => setSeed(on ? 1 : undefined))}
      ${this.seed === undefined ? nothing : button("Draw again", () => setSeed((this.seed ?? 0) + 1), "link")}
    </div>`;
  }

  protected override render(): TemplateResult {
    const { gestures } = this;
    const track = this.track();
    const [from = 0, to = 0] = gestures.brush?.toSorted((a, b) => a - b) ?? [];
    const lookups = [this.whole, this.close, this.viterbi, this.samples];
    return html`<header>
        <h2 tabindex="-1">Along the sequence${recordNote(this.session)}</h2>
        ${this.navigation()}
      </header>
      ${fault(this.misread ?? plainMessage(lookups.find(({ problem }) => problem)?.problem))}
      <div class="zoomable" aria-busy=${lookups.some(({ waiting }) => waiting)}
        @pointerdown=${gestures.down} @pointermove=${gestures.move} @pointerup=${gestures.up}
        @pointercancel=${gestures.up} @dblclick=${gestures.doubleClick}
        @wheel=${{ handleEvent: gestures.wheel, passive: false }}>
        ${track ? this.figure(track) : this.whole.waiting ? html`<div class="blank"></div>` : nothing}
        ${to > from ? html`<div class="brush" .style=${`left: ${from}px; width: ${to - from}px`}></div>` : nothing}
      </div>
      ${this.options()}`;
  }
}

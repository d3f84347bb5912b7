import type { ServerFrame } from "../../venue/protocol/frames.ts";
import type { CaseStep } from "./case.ts";
import type { Sandbox } from "./sandbox.ts";

/** `note` is told what was done, for the evidence. */
export async function inject(
  fault: NonNullable<CaseStep["fault"]>,
  sandbox: Sandbox,
  note: (what: unknown) => void,
): Promise<void> {
  const isMarketEvent = (frame: ServerFrame): boolean => "marketSeq" in frame && frame.type !== "snapshot";
  let isOver = false;
  const withhold = (frame: ServerFrame): ServerFrame[] => {
    note({ withheld: frame });
    return [];
  };
  switch (fault) {
    case "drop":
      note("The connection is dropped");
      sandbox.dropConnections();
      return;
    case "restart":
      note("The venue restarts");
      return sandbox.restart();
    case "gap":
      sandbox.tamper = (frame) => {
        if (isOver || !isMarketEvent(frame)) return [frame];
        isOver = true;
        return withhold(frame);
      };
      return;
    case "stale":
      sandbox.tamper = (frame) => {
        isOver ||= frame.type === "snapshot";
        return isOver || !isMarketEvent(frame) ? [frame] : withhold(frame);
      };
      return;
    case "duplicates":
      note("From here on, each event is sent twice with the same number");
      sandbox.tamper = (frame) =>
        isMarketEvent(frame) || ("seq" in frame && frame.type !== "certify") ? [frame, frame] : [frame];
  }
}

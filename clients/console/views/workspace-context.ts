import { createContext } from "preact";
import { useContext, useEffect } from "preact/hooks";
import type { Command } from "../../../venue/protocol/commands.ts";
import { known } from "../../../venue/reference/guards.ts";
import type { Values } from "../model/forms.ts";
import type { Live, Outcome } from "../model/live.ts";
import type { Source } from "../model/source.ts";

/** A ticket to start from. */
export interface Draft {
  readonly form: string;
  readonly values?: Values;
}

/** What every view shares. */
export interface WorkspaceState {
  readonly source: Source;
  /** Undefined while a journal is shown. */
  readonly live: Live | undefined;
  /** The chosen security. */
  readonly security: string;
  readonly choose: (security: string) => void;
  readonly draft: Draft | undefined;
  /** Fills the ticket in, and goes to the view that has it. */
  readonly prepare: (draft: Draft) => void;
  readonly send: (command: Command) => void;
  /** Of the last command that the user sent. */
  readonly outcome: Outcome | undefined;
  readonly followed: number | undefined;
  readonly follow: (trade: number) => void;
  readonly logInAs: (participant: string) => void;
}

export const WorkspaceContext = createContext<WorkspaceState | undefined>(undefined);

export function useWorkspace(): WorkspaceState {
  return known(useContext(WorkspaceContext));
}

/** Keeps asking while a view is in sight and the venue's time moves or the user acts. Each question is journaled. */
export function usePolling(type: "duty.query" | "margin.query" | "swaps.query", everyMs: number): void {
  const { live, outcome } = useWorkspace();
  useEffect(() => {
    let askedAt: number | undefined;
    const ask = (): void => {
      if (live === undefined || live.role === "custodian" || document.hidden || live.now === askedAt) return;
      askedAt = live.now;
      live.ask({ type });
    };
    const timer = setInterval(ask, everyMs);
    ask();
    return () => clearInterval(timer);
  }, [live, live?.cache, outcome, type, everyMs]);
}

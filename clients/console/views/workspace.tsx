import { useEffect, useState } from "preact/hooks";
import type { Live, Outcome } from "../model/live.ts";
import type { Replay } from "../model/replay.ts";
import type { Source } from "../model/source.ts";
import { BackOfficeView } from "./back-office-view.tsx";
import { FixView } from "./fix-view.tsx";
import { Header, type Tab, TABS } from "./header.tsx";
import { MarketView } from "./market-view.tsx";
import { OperateView } from "./operate-view.tsx";
import type { View } from "./parts.tsx";
import { PostTradeView } from "./post-trade-view.tsx";
import { ReplayBar, ReplayView } from "./replay-view.tsx";
import { SwapsView } from "./swaps-view.tsx";
import { TradeView } from "./trade-view.tsx";
import { TreasuryView } from "./treasury-view.tsx";
import { type Draft, WorkspaceContext, type WorkspaceState } from "./workspace-context.ts";

/** Events only change the model. The page is drawn at this pace, however many there are. */
const DRAW_MS = 250;

interface WorkspaceProps {
  readonly live: Live;
  readonly logInAs: (participant: string) => void;
  readonly logOut: () => void;
}

export function Workspace({ live, logInAs, logOut }: WorkspaceProps): View {
  const tab = useTab();
  const [replay, setReplay] = useState<Replay>();
  const [chosen, choose] = useState<string>();
  const [draft, setDraft] = useState<Draft>();
  const [outcome, setOutcome] = useState<Outcome>();
  const [followed, setFollowed] = useState<number>();
  const source: Source = replay ?? live;
  const { instruments } = source.cache;
  const security =
    (
      instruments.find(({ code }) => code === chosen) ??
      instruments.findLast(({ benchmark }) => benchmark) ??
      instruments[0]
    )?.code ?? "";
  useEffect(() => () => replay?.close(), [replay]);
  useEffect(() => [setDraft, setOutcome].forEach((set) => set(undefined)), [live]);

  const workspace: WorkspaceState = {
    ...{ source, live: replay ? undefined : live, security, choose, draft, outcome, followed, logInAs },
    prepare(next) {
      if (next.values?.instrument) choose(next.values.instrument);
      setDraft(next);
      setOutcome(undefined);
      go(live.role === "operator" ? "operate" : "trade");
    },
    send: (command) => void live.send(command).then(setOutcome),
    follow(trade) {
      setFollowed(trade || undefined);
      go("after");
    },
  };
  const show = (opened: Replay): void => {
    setReplay(opened);
    go("market");
  };
  const { trouble } = replay ?? live;
  const views = {
    market: <MarketView />,
    trade: <TradeView />,
    operate: <OperateView />,
    after: <PostTradeView />,
    replay: <ReplayView show={show} />,
    fix: <FixView />,
    office: <BackOfficeView />,
    swaps: <SwapsView />,
    treasury: <TreasuryView />,
  };
  return (
    <WorkspaceContext value={workspace}>
      <Header tab={tab} logOut={logOut} />
      {trouble && (
        <p class="trouble" role="alert">
          ⚠ {trouble} What you see may be out of date.
        </p>
      )}
      {replay && <ReplayBar replay={replay} close={() => setReplay(undefined)} />}
      {views[tab]}
    </WorkspaceContext>
  );
}

function go(tab: Tab): void {
  location.hash = tab;
}

/** The view that the address names. It also keeps the page drawn, and lets the digits choose a view. */
function useTab(): Tab {
  const [, setDrawn] = useState(0);
  useEffect(() => {
    const stop = new AbortController();
    const draw = (): void => setDrawn(performance.now());
    const timer = setInterval(() => document.hidden || draw(), DRAW_MS);
    const press = ({ key, target, ctrlKey, metaKey, altKey }: KeyboardEvent): void => {
      const tab = (Object.keys(TABS) as Tab[])[Number(key) - 1];
      const isTyping = target instanceof HTMLElement && target.matches("input, select, textarea");
      if (isTyping && key === "Escape") target.blur();
      if (tab !== undefined && !isTyping && !ctrlKey && !metaKey && !altKey) go(tab);
    };
    addEventListener("hashchange", draw, stop);
    addEventListener("keydown", press, stop);
    return () => {
      stop.abort();
      clearInterval(timer);
    };
  }, []);
  const name = location.hash.slice(1);
  return Object.hasOwn(TABS, name) ? (name as Tab) : "market";
}

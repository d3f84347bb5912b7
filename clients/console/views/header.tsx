import { useEffect, useState } from "preact/hooks";
import { OPERATOR } from "../../../venue/reference/participant.ts";
import { stampOf, timeIn } from "../model/format.ts";
import { Status, type View } from "./parts.tsx";
import { useWorkspace } from "./workspace-context.ts";

export const TABS = {
  market: "Market",
  trade: "Trade",
  operate: "Operate",
  after: "After the trade",
  replay: "Replay",
  fix: "FIX",
  office: "Back office",
  swaps: "Swaps",
  treasury: "Treasury",
};
export type Tab = keyof typeof TABS;

export function Header({ tab, logOut }: { tab: Tab; logOut: () => void }): View {
  const { source, live, logInAs } = useWorkspace();
  const { books, speed, own, cache, participant } = source;
  const waiting = own.requests.filter(({ to }) => to === participant).length;
  const names = new Map([
    [OPERATOR, "Operator"],
    ...cache.market.participants.map(({ code, name, role }) => [code, name ?? role] as const),
  ]);
  const isDisrupted = books.state.notices.some(({ type }) => type === "disruption");
  return (
    <header class="top">
      <h1 title="An unofficial simulator of Treasury BondSpot Poland">tbsp-sim</h1>
      <nav>
        {Object.entries(TABS).map(([name, title], index) => (
          <a
            href={`#${name}`}
            aria-current={name === tab ? "page" : undefined}
            aria-keyshortcuts={String(index + 1)}
            title={`Key ${index + 1}`}
          >
            {title}
            {name === "trade" && waiting > 0 && <b class="warn"> ({waiting} to answer)</b>}
          </a>
        ))}
      </nav>
      {isDisrupted && <Status tone="warn">disruption</Status>}
      <span class="phases">
        {(["cash", "mid", "repo"] as const).map((market) => (
          <span>
            <span class="soft">{market}</span>{" "}
            <b class={books.phase(market) === "open" ? "good" : ""}>{books.phase(market)}</b>
          </span>
        ))}
      </span>
      <span>
        <time>{stampOf(timeIn(source))}</time>{" "}
        <span class="soft">{speed === undefined ? "lockstep" : speed === 0 ? "paused" : `${speed}×`}</span>
      </span>
      {live && (
        <select
          aria-label="Logged in as"
          value={participant}
          onChange={({ currentTarget }) => logInAs(currentTarget.value)}
        >
          {[...new Set([...names.keys(), participant])].map((code) => (
            <option value={code}>
              {code} {names.get(code)}
            </option>
          ))}
        </select>
      )}
      <ThemeButton />
      {live && <button onClick={logOut}>Log out</button>}
    </header>
  );
}

export function ThemeButton(): View {
  const [theme, setTheme] = useState(
    localStorage.getItem("theme") ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light"),
  );
  const other = theme === "dark" ? "light" : "dark";
  useEffect(() => void (document.documentElement.dataset.theme = theme), [theme]);
  const change = (): void => {
    localStorage.setItem("theme", other);
    setTheme(other);
  };
  return (
    <button onClick={change} aria-label={`Use the ${other} theme`} title={`Use the ${other} theme`}>
      ◐
    </button>
  );
}

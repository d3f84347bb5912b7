import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../../venue/reference/input-error.ts";
import { type Credentials, Live } from "../model/live.ts";
import { Login } from "./login.tsx";
import type { View } from "./parts.tsx";
import { Workspace } from "./workspace.tsx";

const STORED = "login";

/** Holds the login. It lasts as long as the tab, so that a reload keeps it and another tab can have another. */
export function App(): View {
  const [credentials, setCredentials] = useState(
    () => (JSON.parse(sessionStorage.getItem(STORED) ?? "null") ?? undefined) as Credentials | undefined,
  );
  const [live, setLive] = useState<Live>();
  const [refusal, setRefusal] = useState<{ participant: string; fault: string }>();
  useEffect(() => {
    sessionStorage.setItem(STORED, JSON.stringify(credentials ?? null));
    if (credentials === undefined) return setLive(undefined);
    let isWanted = true;
    const opening = Live.open(credentials);
    opening.then(
      (opened) => {
        if (!isWanted) return;
        setLive(opened);
        setRefusal(undefined);
      },
      (error: unknown) => {
        if (!isWanted) return;
        setRefusal({ participant: credentials.participant, fault: messageOf(error) });
        setCredentials(undefined);
      },
    );
    return () => {
      isWanted = false;
      opening.then(
        (opened) => opened.close(),
        () => undefined,
      );
    };
  }, [credentials]);

  if (credentials === undefined)
    return <Login participant={refusal?.participant ?? "MM1"} fault={refusal?.fault} logIn={setCredentials} />;
  if (live === undefined)
    return (
      <main class="notice">
        <p>Logging in…</p>
      </main>
    );
  return (
    <Workspace
      live={live}
      logInAs={(participant) => setCredentials({ ...credentials, participant })}
      logOut={() => setCredentials(undefined)}
    />
  );
}

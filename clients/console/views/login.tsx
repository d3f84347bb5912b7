import { SANDBOX_TOKEN } from "../../../venue/protocol/frames.ts";
import type { Credentials } from "../model/live.ts";
import { ThemeButton } from "./header.tsx";
import { Status, type View } from "./parts.tsx";

interface LoginProps {
  readonly participant: string;
  readonly fault: string | undefined;
  readonly logIn: (credentials: Credentials) => void;
}

export function Login({ participant, fault, logIn }: LoginProps): View {
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const form = new FormData(event.currentTarget as HTMLFormElement);
    logIn({ participant: (form.get("participant") as string).trim(), token: (form.get("token") as string).trim() });
  };
  return (
    <main class="notice">
      <h1>tbsp-sim</h1>
      <p>An unofficial simulator of Treasury BondSpot Poland.</p>
      <form class="ticket" onSubmit={submit}>
        <label>
          <span>Participant</span>
          <input name="participant" defaultValue={participant} required autofocus autocomplete="username" />
        </label>
        <label>
          <span>Token</span>
          <input name="token" type="password" defaultValue={SANDBOX_TOKEN} required autocomplete="current-password" />
        </label>
        <button type="submit">Log in</button>
      </form>
      <p role="alert">{fault && <Status tone="bad">{fault}</Status>}</p>
      <p class="soft">
        In the built-in market, MM1 is a market maker, MT1 a market taker and OPS the operator. The token is filled in,
        unless the venue has a secret.
      </p>
      <p>
        <ThemeButton />
      </p>
    </main>
  );
}

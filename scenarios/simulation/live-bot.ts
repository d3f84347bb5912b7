import { createBot } from "../../clients/sdk/bot.ts";
import { InputError, messageOf } from "../../venue/reference/input-error.ts";
import { interruption, tokensFromEnvironment } from "../options.ts";
import { describeThrown, loadStrategy } from "./bot-file.ts";

export interface LiveOptions {
  readonly url: string;
  readonly participant: string;
}

/** Runs until it is interrupted or, if `simulate` started it, until the venue ends. Returns false if the bot threw. */
export async function runLive(file: string, { url, participant }: LiveOptions): Promise<boolean> {
  const strategy = await loadStrategy(file);
  const { TBSP_TOKEN: given } = process.env;
  const options = {
    url,
    participant,
    token: given ?? tokensFromEnvironment().for(participant),
    reconnect: given === undefined,
  };
  return new Promise<boolean>((resolve, reject) => {
    const end = (isWell: boolean): void => {
      resolve(isWell);
      bot.close();
    };
    const bot = createBot(strategy, options, (error) => {
      console.error(`error: At ${bot.time}, the bot threw ${describeThrown(error)}`);
      end(false);
    });
    bot.on("disconnected", ({ willReconnect }) => willReconnect || resolve(true));
    bot.connect().then(
      () => given ?? console.log(`${file}: connected to ${url} as ${participant}`),
      (error: unknown) => reject(new InputError(messageOf(error))),
    );
    void interruption().then(() => end(true));
  });
}

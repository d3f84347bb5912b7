import { createHmac, timingSafeEqual } from "node:crypto";
import { InputError } from "../reference/input-error.ts";
import { SANDBOX_TOKEN } from "./frames.ts";

const MIN_SECRET_LENGTH = 16;

/** Who may log in with what. */
export class Tokens {
  private readonly secret: string | undefined;

  /** Without a secret, everyone's token is the built-in one. */
  constructor(secret?: string) {
    if (secret && secret.length < MIN_SECRET_LENGTH) {
      throw new InputError(`TBSP_SECRET must be at least ${MIN_SECRET_LENGTH} characters, and has ${secret.length}`);
    }
    this.secret = secret || undefined;
  }

  get isBuiltIn(): boolean {
    return this.secret === undefined;
  }

  /** One participant's token tells nothing of another's. */
  for(participant: string): string {
    if (this.secret === undefined) return SANDBOX_TOKEN;
    return createHmac("sha256", this.secret).update(participant).digest("base64url");
  }

  admits(participant: string, token: string): boolean {
    const [expected, given] = [Buffer.from(this.for(participant)), Buffer.from(token)];
    return expected.length === given.length && timingSafeEqual(expected, given);
  }
}

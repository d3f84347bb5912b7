import type { Decoded, Malformed } from "../../venue/protocol/commands.ts";
import type { VenueEvent } from "../../venue/protocol/events.ts";
import { readReport } from "../../venue/protocol/services/report-fields.ts";
import { CLEARING_HOUSE, OPERATOR } from "../../venue/reference/participant.ts";
import type { Refusal, Sender, Service, ServiceContext } from "../sdk/service.ts";
import { Intake } from "./intake.ts";
import { answerQuery } from "./queries.ts";
import { Register } from "./register.ts";

/** KDPW_TR. */
export default class Repository implements Service {
  private readonly context: ServiceContext;
  private readonly register: Register;
  private readonly intake: Intake;

  constructor(context: ServiceContext) {
    this.context = context;
    this.register = new Register(context.participants);
    this.intake = new Intake(context, this.register);
  }

  hear(event: VenueEvent): void {
    if ("report" in event && event.report !== undefined)
      this.intake.take({ participant: event.participant, isDelegated: true }, readReport(event.report));
  }

  decide(command: Decoded | Malformed, { from, participants }: Sender): Refusal | undefined {
    switch (command.type) {
      case "report.submit":
        this.intake.take({ participant: from, isDelegated: false }, command, command.ref);
        return undefined;
      case "reports.query":
        for (const participant of from === OPERATOR && command.participant === undefined
          ? [...participants, CLEARING_HOUSE]
          : participants)
          this.context.publish(answerQuery(this.register, participant, command, this.context.clock.today));
        return undefined;
      default:
        return { message: "The trade repository does not know this command" };
    }
  }
}

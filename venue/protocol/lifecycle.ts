import { type AnyMachineSnapshot, type AnyStateMachine, initialTransition, transition } from "xstate";

export interface Lifecycle<State extends string, Step extends string> {
  readonly machine: AnyStateMachine;
  readonly initial: State;
  /** Throws if the machine has no such step from that state, which would be a fault in the caller. */
  next(state: State, step: Step): State;
}

/** A flat xstate machine as a pure function. Each transition is worked out once, since xstate is slow per call. */
export function lifecycle<State extends string, Step extends string>(machine: AnyStateMachine): Lifecycle<State, Step> {
  const stateOf = ([snapshot]: readonly unknown[]): State => (snapshot as AnyMachineSnapshot).value as State;
  const seen = new Map<string, State>();
  return {
    machine,
    initial: stateOf(initialTransition(machine)),
    next(state, step) {
      const key = `${state} ${step}`;
      const remembered = seen.get(key);
      if (remembered !== undefined) return remembered;
      if (machine.states[state]?.on[step] === undefined) {
        throw new Error(`The ${machine.id} cannot ${step} when ${state}`);
      }
      const result = stateOf(transition(machine, machine.resolveState({ value: state, context: {} }), { type: step }));
      seen.set(key, result);
      return result;
    },
  };
}

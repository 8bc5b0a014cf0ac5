import { failureOf } from '../failure.ts';
import { PictureWorker } from '../pictures/picture-worker.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { type Handlers, handlersFor } from './handlers.ts';
import type { Method, Params, ServiceMessage } from './protocol.ts';
import { envelopeSchema, REQUESTS } from './protocol-schema.ts';
import { RunSession } from './run-session.ts';
import { SeriesSession } from './series-session.ts';

type Send = (message: ServiceMessage) => void;

const isMethod = (name: string): name is Method => Object.hasOwn(REQUESTS, name);

/** All that a window can ask for, whether it speaks over a MessagePort or a WebSocket. A run outlives its window. */
export class Service {
  private window: Send | undefined;
  private readonly pictureWorker = new PictureWorker();
  private readonly session = new RunSession(this.pictureWorker, (message) => this.window?.(message));
  private readonly series = new SeriesSession((message) => this.window?.(message));
  private readonly handlers: Handlers;

  constructor(workspace: Workspace) {
    this.handlers = handlersFor(workspace, this.pictureWorker, this.session, this.series, (message) =>
      this.window?.(message),
    );
  }

  /** Makes this the window that hears of the run. Returns what takes its messages, which may be anything. */
  connect(send: Send): (message: unknown) => void {
    this.window = send;
    return (message) => {
      const { data } = envelopeSchema.safeParse(message);
      if (!data) return;
      this.answer(data.method, data.params).then(
        (value) => send({ type: 'reply', id: data.id, value }),
        (error) => send({ type: 'refusal', id: data.id, failure: failureOf(error) }),
      );
    };
  }

  /** Stops any run at a checkpoint. */
  async close(): Promise<void> {
    this.window = undefined;
    await this.series.close();
    await this.session.close();
    await this.pictureWorker.close();
  }

  private async answer(method: string, params: unknown): Promise<unknown> {
    if (!isMethod(method)) throw new Error(`The service has no request named ${method}.`);
    const { data, error } = REQUESTS[method].safeParse(params);
    if (error) throw new Error(`The request ${method} has a bad value at "${error.issues[0].path.join('.')}".`);
    return this.dispatch(method, data);
  }

  private dispatch<Name extends Method>(method: Name, params: Params<Name>): unknown {
    return this.handlers[method](params);
  }
}

import { decodeMultiStream, encode } from '@msgpack/msgpack';
import type { WireMessage } from '#electron/desk/wire.ts';
import type { Host } from './host.ts';

export function loopbackHost(): Host {
  const offered = new URLSearchParams(location.search).get('token');
  if (offered) {
    localStorage.setItem('token', offered);
    history.replaceState(null, '', location.pathname + location.hash);
  }
  return {
    async send(channel, input, { signal, onProgress }) {
      const response = await fetch(`/api/${channel}`, {
        method: 'POST',
        headers: {
          authorization: `Bearer ${localStorage.getItem('token')}`,
          'content-type': 'application/vnd.msgpack',
        },
        body: encode(input, { ignoreUndefined: true }),
        signal,
      });
      if (!response.ok || !response.body)
        return { error: { code: 'bad-input', message: await response.text() } };
      for await (const message of decodeMultiStream(response.body) as AsyncIterable<WireMessage>) {
        if ('progress' in message) onProgress?.(message.progress);
        else return message;
      }
      throw new Error('The reply was cut short.');
    },
    save({ name, mediaType, bytes }) {
      const link = document.createElement('a');
      link.href = URL.createObjectURL(new Blob([bytes.slice()], { type: mediaType }));
      link.download = name;
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
      return Promise.resolve(true);
    },
  };
}

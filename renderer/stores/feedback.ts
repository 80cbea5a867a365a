import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import { messageOf } from '../api/client.ts';

export interface Toast {
  readonly id: number;
  readonly message: string;
  readonly failed: boolean;
}

export interface Question {
  readonly title: string;
  readonly message: string;
  /** The label of the button that says yes. */
  readonly action: string;
}

const TOAST_MS = 4000;

export const useFeedbackStore = defineStore('feedback', () => {
  const toasts = ref<Toast[]>([]);
  const question = shallowRef<(Question & { answer: (yes: boolean) => void }) | null>(null);
  let nextId = 0;

  function dismiss(id: number): void {
    toasts.value = toasts.value.filter((toast) => toast.id !== id);
  }

  /** Good news fades; a failure stays until it is dismissed. */
  function tell(message: string, failed = false): void {
    const id = nextId++;
    toasts.value.push({ id, message, failed });
    if (!failed) setTimeout(() => dismiss(id), TOAST_MS);
  }

  /** Runs an action that has no place of its own to show a failure. */
  async function attempt(action: () => Promise<unknown>): Promise<void> {
    try {
      await action();
    } catch (error) {
      const message = messageOf(error);
      if (message) tell(message, true);
    }
  }

  async function confirm(asked: Question): Promise<boolean> {
    const yes = await new Promise<boolean>((answer) => (question.value = { ...asked, answer }));
    question.value = null;
    return yes;
  }

  return { toasts, question, dismiss, tell, attempt, confirm };
});

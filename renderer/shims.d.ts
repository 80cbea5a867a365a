/// <reference types="vite/client" />

// Type-aware ESLint cannot see inside .vue files without this.
declare module '*.vue' {
  import type { DefineComponent } from 'vue';
  const component: DefineComponent;
  export default component;
}

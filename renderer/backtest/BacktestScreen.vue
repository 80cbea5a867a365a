<template>
  <h1>Backtest</h1>
</template>

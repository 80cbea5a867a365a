<template>
  <h1>Portfolios</h1>
</template>

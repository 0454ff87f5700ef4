<?xml version="1.0" encoding="UTF-8"?>
<FindBugsFilter>
  <!-- Services, sessions and large sample arrays are shared on purpose; the Javadoc says where. -->
  <Match><Bug pattern="EI_EXPOSE_REP,EI_EXPOSE_REP2"/></Match>
</FindBugsFilter>

<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-bermwall">
    <comment>bermwall project</comment>
    <sub-class-of type="text/plain"/>
    <icon name="bermwall"/>
    <glob pattern="*.berm"/>
  </mime-type>
</mime-info>

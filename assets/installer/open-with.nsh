; Puts Kerf under "Open with". Windows takes a case for any .json file, and electron-builder's own fileAssociations
; would make Kerf the default for them all.
!macro forEachEnding ACTION
  !insertmacro ${ACTION} ".json"
  !insertmacro ${ACTION} ".stl"
  !insertmacro ${ACTION} ".obj"
  !insertmacro ${ACTION} ".3mf"
!macroend

!macro offerKerf ENDING
  WriteRegStr SHELL_CONTEXT "Software\Classes\${ENDING}\OpenWithProgids" "Kerf.File" ""
!macroend

!macro withdrawKerf ENDING
  DeleteRegValue SHELL_CONTEXT "Software\Classes\${ENDING}\OpenWithProgids" "Kerf.File"
!macroend

!macro customInstall
  WriteRegStr SHELL_CONTEXT "Software\Classes\Kerf.File\DefaultIcon" "" "$INSTDIR\${APP_EXECUTABLE_FILENAME},0"
  WriteRegStr SHELL_CONTEXT "Software\Classes\Kerf.File\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
  !insertmacro forEachEnding offerKerf
!macroend

!macro customUnInstall
  DeleteRegKey SHELL_CONTEXT "Software\Classes\Kerf.File"
  !insertmacro forEachEnding withdrawKerf
!macroend

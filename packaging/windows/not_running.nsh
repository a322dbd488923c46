; Windows neither replaces nor deletes the files of a running program. Both programs load this DLL.
!macro WaitUntilKeyscopeIsClosed
    look_again:
    IfFileExists "$INSTDIR\Qt6Core.dll" 0 is_closed
    ClearErrors
    FileOpen $R0 "$INSTDIR\Qt6Core.dll" a
    IfErrors 0 was_free
    MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION \
        "Keyscope is running. Close its window and any keyscope-cli, then click Retry." /SD IDCANCEL IDRETRY look_again
    SetErrorLevel 2
    Abort "Keyscope is running, so nothing was changed."
    was_free:
    FileClose $R0
    is_closed:
!macroend

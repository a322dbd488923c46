keyscope_layer(ui LINKS engine_common Qt6::Widgets
    HEADERS <QApplication> <QAction> <QBoxLayout> <QComboBox> <QDialog> <QLabel> <QLineEdit> <QPainter>
            <QPushButton> <QStyledItemDelegate> <QTableView> <QToolButton>)

keyscope_module(ui/theme USES engine/storage/settings)
keyscope_module(ui/widgets USES ui/theme engine/features/browse)
keyscope_module(ui/values USES ui/widgets engine/features/editing engine/features/inspect)
keyscope_module(ui/browse USES ui/values engine/source)
keyscope_module(ui/monitor USES ui/widgets engine/source)
keyscope_module(ui/server USES ui/widgets engine/source)
keyscope_module(ui/analysis USES ui/widgets engine/source)
keyscope_module(ui/cleanup USES ui/values engine/source)
keyscope_module(ui/transfer USES ui/cleanup)
keyscope_module(ui/connections USES ui/widgets engine/storage/importers engine/source)
keyscope_module(ui/console USES ui/widgets engine/source)
keyscope_module(ui/locks USES ui/connections)
keyscope_module(ui/embedded USES ui/widgets engine/source)
keyscope_module(ui/desktop)
if(UNIX AND NOT APPLE)
    find_package(Qt6 REQUIRED COMPONENTS DBus)
    # The library only: its definitions would not match the precompiled header.
    target_link_libraries(ui_desktop INTERFACE $<LINK_ONLY:Qt6::DBus>)
endif()
keyscope_module(ui/shell
    USES ui/analysis ui/browse ui/console ui/desktop ui/embedded ui/locks ui/monitor ui/server ui/transfer)

file(GLOB resources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/*.png ${PROJECT_SOURCE_DIR}/resources/*.qss)
qt_add_resources(ui_theme resources PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${resources})

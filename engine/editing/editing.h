#pragma once

#include "engine/cleanup/cleanup.h"

namespace keyscope {

class Browser;

/// Changes to single keys, each of which can be undone through the trash.
class Editing : public QObject {
    Q_OBJECT
public:
    Editing(Connection& connection, Cleanup& cleanup, Browser& browser);
};

} // namespace keyscope

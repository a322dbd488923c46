#include "engine/editing/editing.h"

namespace keyscope {

Editing::Editing(Connection& connection, Cleanup& /*cleanup*/, Browser& /*browser*/)
    : QObject(&connection.scope()) {}

} // namespace keyscope

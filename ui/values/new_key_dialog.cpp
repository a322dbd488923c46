#include "ui/values/new_key_dialog.h"

#include "engine/base/when_done.h"
#include "ui/values/element_form.h"
#include "ui/values/ttl_field.h"

namespace keyscope::ui {

NewKeyDialog::NewKeyDialog(QWidget* parent, Editing& editing, int database, const Bytes& prefix)
    : EditDialog(parent, editing, "newKeyDialog", tr("New Key"), tr("Create"),
                 tr("In database %1. Write any byte as \\xNN.").arg(database)),
      m_name(addField("keyToCreate", tr("Name"), prefix)) {
    m_name->deselect();
    // In the order of KeyType.
    QComboBox* choice = makeComboBox(
        "newType", {tr("String"), tr("Hash"), tr("List"), tr("Set"), tr("Sorted set"), tr("Stream")});
    const auto type = [choice] { return static_cast<KeyType>(choice->currentIndex() + 1); };
    form()->addRow(tr("Type"), choice);
    auto* first = new ElementForm(this, type());
    auto* expiry = new TtlField(this, form());
    connect(choice, &QComboBox::currentIndexChanged, this, [first, type] { first->setType(type()); });
    whenDone(editing.offersDocuments(database), this, [choice](const Result<bool>& offered) {
        if (offered && *offered)
            choice->addItem(tr("JSON document"));
    });

    ask([=, this]() -> Result<Edit> {
        if (name().isEmpty())
            return Error{ErrorKind::InvalidInput, tr("Type a name.")};
        const auto element = first->element();
        const auto ttl = expiry->ttl();
        if (!element || !ttl)
            return element ? ttl.error() : element.error();
        return createKey({database, name()}, type(), *element, *ttl);
    });
}

} // namespace keyscope::ui

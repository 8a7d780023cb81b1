//! Memory accounting: the bytes that one store and the work on it hold.
//!
//! A container does not know its store. So each thread has a *current* account: that of the store
//! which last counted work or made a node there. A container is charged to it whenever it grows, and
//! remembers the account, so that its bytes go back to the right one whenever it is dropped.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

thread_local! {
    static CURRENT: RefCell<Account> = RefCell::default();
}

/// The count of the bytes that one store's containers hold. Clones share it.
#[derive(Clone, Default)]
pub(crate) struct Account(Rc<Balance>);

/// What the clones of an [`Account`] share.
#[derive(Default)]
struct Balance {
    bytes: Cell<usize>,
    is_current: Cell<bool>,
}

impl Account {
    pub(crate) fn bytes(&self) -> usize {
        self.0.bytes.get()
    }

    /// Makes this the account that is charged for what grows on this thread.
    #[inline]
    pub(crate) fn make_current(&self) {
        if !self.0.is_current.get() {
            self.replace_current();
        }
    }

    #[cold]
    fn replace_current(&self) {
        CURRENT.replace(self.clone()).0.is_current.set(false);
        self.0.is_current.set(true);
    }
}

/// The bytes that one container has allocated. They are charged to an [`Account`] until this is
/// dropped.
#[derive(Default)]
pub(crate) struct TrackedBytes {
    bytes: Cell<usize>,
    charged: Cell<Option<Account>>,
}

impl TrackedBytes {
    #[inline]
    pub(crate) fn add(&self, bytes: usize) {
        self.set(self.bytes.get() + bytes);
    }

    pub(crate) fn remove(&self, bytes: usize) {
        self.set(self.bytes.get() - bytes);
    }

    /// Charges all the container's `bytes` to the current account. A pass may have begun before it
    /// counted any work, and so on another.
    #[inline]
    pub(crate) fn set(&self, bytes: usize) {
        let own = self.refund().filter(|account| account.0.is_current.get());
        let account = own.unwrap_or_else(|| CURRENT.with_borrow(Account::clone));
        account.0.bytes.set(account.bytes() + bytes);
        self.bytes.set(bytes);
        self.charged.set(Some(account));
    }

    #[inline]
    fn refund(&self) -> Option<Account> {
        self.charged.take().inspect(|it| it.0.bytes.set(it.bytes() - self.bytes.get()))
    }
}

impl Drop for TrackedBytes {
    #[inline]
    fn drop(&mut self) {
        self.refund();
    }
}

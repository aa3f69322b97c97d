//! Tree alignment, and translation by templates.

use weiyi_engine as _;

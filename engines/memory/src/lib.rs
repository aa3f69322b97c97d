//! Translation by examples.

use weiyi_engine as _;
